/** Places that can be asked for by name. A link may hold a name, so none is ever removed. */
export const PLACES = new Map([
  ["Grand Canyon", "36.1, -112.1"],
  ["Matterhorn", "45.976, 7.659"],
  ["Mount Everest", "27.988, 86.925"],
  ["Mount Fuji", "35.361, 138.727"],
  ["Yosemite", "37.73, -119.57"],
  ["Geirangerfjord", "62.11, 7.1"],
]);
