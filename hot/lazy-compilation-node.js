// Tells the compiler which lazily compiled module the program is waiting for.
const address = decodeURIComponent(__resourceQuery.slice(1));

exports.keepAlive = function (request) {
  if (request.active) return function () {};
  if (!request.module.hot) {
    console.log("Hot Module Replacement is off: restart once this module has been compiled.");
  }
  let isClosed = false;
  const protocol = address.startsWith("https:") ? require("https") : require("http");
  const connection = protocol.get(address + request.data, { agent: false }, function (response) {
    response.on("error", fail).resume();
  });
  function fail(error) {
    if (isClosed) return;
    request.onError(
      new Error("The lazy compilation server at " + address + " cannot be reached: " + error.message),
    );
  }
  connection.on("error", fail);
  return function () {
    isClosed = true;
    connection.destroy();
  };
};
