// This compiles only while every list, event and document has a type. A failure names what has none.
import type { components, operations, webhooks } from "./fettle.js";

type Schemas = components["schemas"];
type None<Found extends never> = Found;
type Untyped<T> = unknown extends T ? true : [T] extends [Record<string, never>] ? true : false;

type Answer<O> = O extends { responses: { 200: { content: { "application/json": infer Body } } } } ? Body : never;
type Lists = {
  [K in keyof operations as [Answer<operations[K]>] extends [never]
    ? never
    : Answer<operations[K]> extends { next: unknown }
      ? K
      : never]: Answer<operations[K]>;
};
type ItemOf<Page> = Page extends { items: unknown[] } ? Page["items"][number] : unknown;
export type UntypedLists = None<
  { [K in keyof Lists]: Untyped<ItemOf<Lists[K]>> extends true ? K : never }[keyof Lists]
>;
export const aList: keyof Lists = "listClasses";

export type UntypedDocuments = None<{ [K in keyof Schemas]: unknown extends Schemas[K] ? K : never }[keyof Schemas]>;

type Posted = webhooks["workOrderChanged"]["post"]["requestBody"]["content"]["application/cloudevents+json"];
type Event =
  | Schemas["incoming"]
  | Posted
  | Schemas["planRevised"]
  | Schemas["forecastRevised"]
  | Schemas["eventRejected"];
type WithoutData<E> = E extends { type: infer Type; data?: infer Data }
  ? Untyped<NonNullable<Data>> extends true
    ? Type
    : unknown extends Data
      ? Type
      : never
  : "no type";
export type UntypedEvents = None<WithoutData<Event>>;

const envelope = { specversion: "1.0", id: "1", source: "/s", subject: "a", time: "2026-01-01T00:00:00Z" } as const;
export const reading: Event = { ...envelope, type: "fettle.meter.read", data: { meter: 5 } };
// @ts-expect-error A reading needs its meter.
export const wrong: Event = { ...envelope, type: "fettle.meter.read", data: {} };

export function meterOf(item: ItemOf<Lists["listHistory"]>): number | undefined {
  return item.type === "fettle.meter.replaced" ? item.data.oldMeter : undefined;
}
