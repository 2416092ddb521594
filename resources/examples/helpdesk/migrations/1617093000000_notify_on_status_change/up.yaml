- type: create_event_trigger
  args:
    name: ticket_changed
    table: tickets
    webhook_from_env: MAILER_URL
    insert: {columns: "*"}
    update: {columns: [status, assignee_id]}
    headers:
      - {name: Authorization, value_from_env: MAILER_TOKEN}
    retry_conf: {num_retries: 3, interval_sec: 60}
