-- Gateway. What ties an account to a person at the identity provider. Its sessions count only until `lapses_at`,
-- which each confirmation by the provider moves on. `sign_in` tells a check that a later sign-in has overtaken it.
create table provider_account (
    account       text collate "C" primary key references account on delete cascade,
    issuer        text not null,
    subject       text not null,
    sign_in       uuid not null default gen_random_uuid(),
    refresh_token text,
    check_at      timestamptz not null,
    lapses_at     timestamptz not null,
    unique (issuer, subject)
);
