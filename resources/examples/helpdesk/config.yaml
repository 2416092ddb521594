version: 1
endpoint: http://localhost:8080
migrations_directory: migrations
