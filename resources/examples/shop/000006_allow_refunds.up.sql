-- PostgreSQL cannot remove an enum value, so there is no way back.
ALTER TYPE order_status ADD VALUE 'refunded';
