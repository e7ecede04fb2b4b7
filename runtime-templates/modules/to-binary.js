// Decodes base64 into a Uint8Array, with what every engine has.
__webpack_require__.tb = (text) => {
  const digits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
  const length = text.indexOf("=") < 0 ? text.length : text.indexOf("=");
  const bytes = new Uint8Array(Math.floor((length * 3) / 4));
  let bits = 0;
  for (let read = 0, written = 0; read < length; read++) {
    bits = (bits << 6) | digits.indexOf(text.charAt(read));
    if (read % 4) bytes[written++] = bits >> (6 - 2 * (read % 4));
  }
  return bytes;
};
