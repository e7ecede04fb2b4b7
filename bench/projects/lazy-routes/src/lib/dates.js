import {
  addBusinessDays,
  eachDayOfInterval,
  endOfMonth,
  endOfWeek,
  format,
  formatDistance,
  parseISO,
  startOfMonth,
  startOfWeek,
} from "date-fns";

export const today = () => new Date(2024, 2, 1);

export const formatDate = (date) => format(date, "d MMM yyyy");

export const monthOf = (text) => format(parseISO(text), "MMM yyyy");

export const timeAgo = (text) => formatDistance(parseISO(text), today(), { addSuffix: true });

export const deliveryDate = (ordered) => addBusinessDays(ordered, 3);

export function monthGrid(date) {
  const start = startOfWeek(startOfMonth(date));
  return eachDayOfInterval({ start, end: endOfWeek(endOfMonth(date)) }).slice(0, 35);
}
