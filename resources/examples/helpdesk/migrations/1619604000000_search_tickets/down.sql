DROP FUNCTION ticket_reply_count(tickets);
DROP FUNCTION search_tickets(text);
