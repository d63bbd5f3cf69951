// A process of its own, as the API is: a route that commits its body to PostgreSQL, and nothing else.
import express from 'express';
import type { AddressInfo } from 'node:net';
import { Pool } from 'pg';

const pool = new Pool({ connectionString: process.env.DATABASE_URL, max: 20 });

const server = express()
  .post('/', express.raw({ type: () => true }), async (request, response) => {
    await pool.query('INSERT INTO bench.message (body) VALUES ($1)', [request.body]);
    response.status(202).json({});
  })
  .listen(0, '127.0.0.1', () => process.send?.((server.address() as AddressInfo).port));

process.on('disconnect', () => process.exit());
