// The loopback API that every server calls. It echoes the request, so that each reply can be checked.
import { createServer } from "node:http";

const server = createServer(({ url }, response) => {
  const item = {
    url,
    name: "A plain item",
    price: 12.5,
    tags: ["one", "two", "three"],
    stock: { count: 40, place: "north" },
  };
  response.setHeader("content-type", "application/json").end(JSON.stringify(item));
});
server.keepAliveTimeout = 60_000;
server.listen(0, "127.0.0.1", () => process.send(`http://127.0.0.1:${server.address().port}`));
process.on("disconnect", () => process.exit());
