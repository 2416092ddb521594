DROP INDEX riders_by_email;
