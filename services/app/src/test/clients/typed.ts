// A client whose types openapi-typescript has generated from the running server, into fettle.d.ts.
import { setTimeout } from "node:timers/promises";
import createClient from "openapi-fetch";
import type { paths } from "./fettle.js";

export const url = process.env.FETTLE_URL;
export const authorization = { Authorization: `Bearer ${process.env.FETTLE_TOKEN}` };
export const api = createClient<paths>({ baseUrl: url, headers: authorization });

export async function settle() {
  while (!(await api.GET("/api/v1/status")).data?.settled) {
    await setTimeout(50);
  }
}
