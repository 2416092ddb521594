clinic.DailyVisits:
  type: view
  materialized: false
  sql: |
    select cast(starts as date) as day, count(*) as visits
    from clinic.visit
    group by 1
  properties:
    day:
      type: date
    visits:
      type: integer
