CREATE FUNCTION search_tickets(phrase text) RETURNS SETOF tickets
LANGUAGE sql STABLE AS $$
    SELECT * FROM tickets WHERE subject ILIKE '%' || phrase || '%'
$$;

CREATE FUNCTION ticket_reply_count(ticket tickets) RETURNS bigint
LANGUAGE sql STABLE AS $$
    SELECT count(*) FROM replies WHERE ticket_id = ticket.id
$$;
