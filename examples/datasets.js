// Real files of the vega-datasets package, with their schemas.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";

export function datasetPath(file) {
  // The package's own loader fetches from the network, but the files are installed beside it.
  const entry = createRequire(import.meta.url).resolve("vega-datasets");
  return join(dirname(entry), "..", "data", file);
}

const readDataset = (file) => JSON.parse(readFileSync(datasetPath(file), "utf8"));

export const movies = {
  file: "movies.json",
  // Nine titles, such as 1776 and 300, are JSON numbers. A kernel that reads one refuses it.
  schema: [
    "Title STRING",
    "`Worldwide Gross` BIGINT",
    "`Production Budget` INT",
    "`MPAA Rating` STRING",
    "`Major Genre` STRING",
    "`Rotten Tomatoes Rating` INT",
    "`IMDB Rating` DOUBLE",
  ].join(", "),
  load: () => readDataset(movies.file),
};

export const flights = {
  file: "flights-200k.json",
  // Minutes late, miles flown, and the hour of the day.
  schema: "delay INT, distance INT, time DOUBLE",
  load: () => readDataset(flights.file),
};

export const earthquakes = {
  file: "earthquakes.json",
  // A week of the U.S. Geological Survey's feed, latest first. The coordinates are longitude, latitude and depth in km.
  schema: `id STRING, geometry STRUCT<coordinates: ARRAY<DOUBLE>>,
    properties STRUCT<mag: DOUBLE, place: STRING, type: STRING, tsunami: INT, felt: INT, sig: INT>`,
  load: () => readDataset(earthquakes.file).features,
};
