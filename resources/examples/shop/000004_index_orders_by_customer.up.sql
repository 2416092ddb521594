-- Alone in its file, because a concurrent build cannot run in a transaction.
CREATE INDEX CONCURRENTLY orders_by_customer ON orders (customer_id, placed_at DESC);
