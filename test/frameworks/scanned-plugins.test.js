const { testPublishedCode } = require("./tool");

testPublishedCode("scanned-plugins");
