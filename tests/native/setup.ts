import { afterAll } from "vitest";
import { releasePrograms } from "../support/project.js";

afterAll(releasePrograms);
