-- A stored secret starts with the id of the key that sealed it, or with "clear". Fettle seals these once it runs with a key.
alter table feed alter column more_secrets type text
    using case when more_secrets::jsonb <> '{"headers": []}' then 'clear:' || more_secrets::text end;
update feed set secret = 'clear:' || secret, refresh_token = 'clear:' || refresh_token;
update webhook set secret = 'clear:' || secret, earlier_secret = 'clear:' || earlier_secret;
