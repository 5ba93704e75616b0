// An OpenID provider on loopback: node provider.js PORT REDIRECT_URI. PUT /control changes its people and its fault.
import { generateKeyPairSync, sign } from "node:crypto";
import { createServer } from "node:http";
import { json, text } from "node:stream/consumers";
import Provider from "oidc-provider";

const [port, redirect] = process.argv.slice(2);
const { privateKey } = generateKeyPairSync("rsa", { modulusLength: 2048 });
const people = {};
const held = [];
let fault = "silent";

const provider = new Provider(`http://127.0.0.1:${port}`, {
  clients: [
    {
      client_id: "fettle",
      client_secret: "hush",
      redirect_uris: [redirect],
      grant_types: ["authorization_code", "refresh_token"],
    },
  ],
  jwks: { keys: [privateKey.export({ format: "jwk" })] },
  cookies: { keys: ["of a test"] },
  claims: { profile: ["preferred_username", "groups", "company"] },
  features: { devInteractions: { enabled: false } },
  findAccount: (_, sub) => people[sub] && { accountId: sub, claims: () => ({ sub, ...people[sub] }) },
  issueRefreshToken: () => fault !== "no-refresh",
  rotateRefreshToken: true,
  loadExistingGrant: async ({ oidc }) => {
    const grant = new provider.Grant({ clientId: "fettle", accountId: oidc.session.accountId });
    grant.addOIDCScope("openid profile email");
    const known = oidc.session.grantIdFor("fettle");
    if (known) return provider.Grant.find(known);
    await grant.save();
    return grant;
  },
});

function altered(token, claims, key = privateKey) {
  const [header, body] = token.split(".");
  const changed = JSON.stringify({ ...JSON.parse(Buffer.from(body, "base64url")), ...claims });
  const signed = `${header}.${Buffer.from(changed).toString("base64url")}`;
  return `${signed}.${sign("sha256", Buffer.from(signed), key).toString("base64url")}`;
}

provider.use(async (context, next) => {
  await next();
  const { body } = context;
  const now = Math.floor(Date.now() / 1000);
  if (body?.issuer && fault === "issuer") body.issuer = "https://other.example";
  if (!body?.id_token) return;
  if (fault === "issuer") body.id_token = altered(body.id_token, { iss: "https://other.example" });
  if (fault === "expired") body.id_token = altered(body.id_token, { iat: now - 7200, exp: now - 3600 });
  if (fault === "key")
    body.id_token = altered(body.id_token, {}, generateKeyPairSync("rsa", { modulusLength: 2048 }).privateKey);
  if (fault === "groups-in-token")
    body.id_token = altered(body.id_token, { groups: ["it"], preferred_username: "Ida" });
});

const answer = provider.callback();
createServer(async (request, response) => {
  if (request.url === "/control") {
    const change = await json(request);
    Object.assign(people, change.people);
    fault = change.fault ?? fault;
    if (fault !== "silent") for (const waiting of held.splice(0)) waiting.writeHead(503).end();
    response.end(String(held.length));
  } else if (fault === "silent") {
    held.push(response);
  } else if (fault === "down") {
    response.writeHead(503).end();
  } else if (request.url === "/favicon.ico") {
    response.writeHead(204).end();
  } else if (!request.url.startsWith("/interaction/")) {
    answer(request, response);
  } else if (request.method === "POST") {
    const accountId = new URLSearchParams(await text(request)).get("who");
    await provider.interactionFinished(request, response, { login: { accountId } });
  } else {
    response.setHeader("Content-Type", "text/html");
    response.end('<form method="post"><label>Who <input name="who"></label><button>Go on</button></form>');
  }
}).listen(port, "127.0.0.1", () => console.log("Listening"));
