import express from "express";

const app = express();
app.use(express.json());
app.get("/users/:id", (request, response) => response.json({ id: request.params.id }));
const server = app.listen(0, "127.0.0.1", async () => {
  const response = await fetch(`http://127.0.0.1:${server.address().port}/users/7`);
  console.log(response.status, await response.text());
  server.close();
  server.closeAllConnections();
});
