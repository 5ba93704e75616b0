-- What a feed keeps of a device to make rates of its totals, and to see which fault codes have cleared.
alter table feed_device add column memory json;
