#!/usr/bin/env node
import { runMain } from "./failure";
import { program } from "./program";

runMain(() => program.parseAsync());
