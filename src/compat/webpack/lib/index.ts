// What `webpack` resolves to. It lies where webpack's main file does, because tools walk from that file to the
// package's manifest, its command and its other files.
import mypack from "../../../index";

export = mypack;
