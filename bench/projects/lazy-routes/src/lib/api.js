const ORDERS = [
  { id: 1, customer: "Ada Lovelace", placed: "2024-01-05", total: 1200 },
  { id: 2, customer: "Grace Hopper", placed: "2024-01-28", total: 50.5 },
  { id: 3, customer: "Ada Lovelace", placed: "2024-02-09", total: 60 },
];

export const fetchOrders = () => ORDERS;

export const fetchUser = () => ({ name: "Ada Lovelace" });

export const fetchNotes = () => [{ title: "Shipping", body: "**Shipping** is free over {limit}" }];
