import { format, scaleLinear } from "d3";

export function formatMoney(amount) {
  return amount.toLocaleString("en-US", { style: "currency", currency: "USD" });
}

export function formatAxisLabel(amount) {
  return format("$.2~s")(amount);
}

export function percentScale(values) {
  return scaleLinear()
    .domain([0, Math.max(...values)])
    .rangeRound([0, 100]);
}
