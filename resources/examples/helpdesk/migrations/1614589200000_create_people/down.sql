DROP TABLE agents, customers, organisations;
