// Tells the compiler which lazily compiled modules the page is waiting for.
const address = decodeURIComponent(__resourceQuery.slice(1));
let waiting = [];
let connection;
let timer;

// One connection names all of them, since a browser opens only a few to one server.
function reconnect() {
  if (connection) connection.close();
  connection = undefined;
  if (waiting.length === 0) return;
  const requests = waiting;
  const keys = requests.map(function (request) {
    return request.data;
  });
  connection = new EventSource(address + keys.join("@"));
  connection.onerror = function () {
    requests.forEach(function (request) {
      request.onError(new Error("The lazy compilation server at " + address + " cannot be reached."));
    });
  };
}

function setWaiting(requests) {
  waiting = requests;
  clearTimeout(timer);
  timer = setTimeout(reconnect, 0);
}

exports.keepAlive = function (request) {
  if (request.active) return function () {};
  if (!request.module.hot) {
    console.log("Hot Module Replacement is off: reload once this route has been compiled.");
  }
  setWaiting(waiting.concat(request));
  return function () {
    setWaiting(
      waiting.filter(function (other) {
        return other !== request;
      }),
    );
  };
};
