// The npm cloudevents SDK, as its README uses it: it sends events in both modes, and reads a webhook's post.
import assert from "node:assert/strict";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { text } from "node:stream/consumers";
import { CloudEvent, emitterFor, HTTP, httpTransport, Mode } from "cloudevents";
import { api, authorization, settle, url } from "./typed.js";

async function sendInBothModes(subject: string, id: string, source: string, headers = {}) {
  const event = new CloudEvent({ type: "fettle.asset.registered", id, source, subject, data: { classId: "stock" } });
  for (const mode of [Mode.BINARY, Mode.STRUCTURED]) {
    const emit = emitterFor(httpTransport(`${url}/api/v1/events`), { mode });
    const answer = (await emit(event, { headers: { ...authorization, ...headers } })) as { body: string };
    assert.equal(JSON.parse(answer.body).accepted, 1, answer.body);
  }
}

const sent: [subject: string, id: string, source: string, headers?: object][] = [
  ["Bagger-Ö", "Ö-1", "/stock"],
  ["50%-A", "100%", "/stock"],
  ['Boom 12" x 6"', "boom", "https://yard.test/north%20gate"],
  ["Mix 50%50", "mix", "urn:stock:a%2Fb"],
  ["A%20B", "a%2Fb", "/50%25", { "Fettle-Encoding": "none" }],
];
for (const [subject, id, source, headers] of sent) {
  await sendInBothModes(subject, id, source, headers);
}
await settle();
for (const [subject, id, source] of sent) {
  const { data } = await api.GET("/api/v1/assets/{id}/events", { params: { path: { id: subject } } });
  assert.deepEqual(
    data?.items.map((it) => [it.source, it.id]),
    [[source, id]],
  );
}
const listed = await api.GET("/api/v1/assets", { params: { query: { class: "stock" } } });
assert.equal(listed.data?.items.length, sent.length);

const receiver = createServer();
const posted = new Promise<unknown>((resolve, reject) => {
  receiver.on("request", (request, response) => {
    text(request)
      .then((body) => resolve(HTTP.toEvent({ headers: request.headers, body })))
      .catch(reject)
      .finally(() => response.end());
  });
});
await new Promise<void>((listening) => receiver.listen(0, "127.0.0.1", listening));
const hook = { params: { path: { id: "stock" } } };
try {
  const address = `http://127.0.0.1:${(receiver.address() as AddressInfo).port}/`;
  await api.PUT("/api/v1/webhooks/{id}", { ...hook, body: { url: address, enabled: true } });
  await api.POST("/api/v1/work-orders", { body: { assetId: "Bagger-Ö", title: "Ölwechsel" } });
  const event = (await posted) as CloudEvent<{ title: string }>;
  assert(event.validate());
  assert.deepEqual(
    [event.type, event.subject, event.data?.title],
    ["fettle.work-order.raised", "Bagger-Ö", "Ölwechsel"],
  );
} finally {
  await api.DELETE("/api/v1/webhooks/{id}", hook);
  receiver.close();
  receiver.closeAllConnections();
}
