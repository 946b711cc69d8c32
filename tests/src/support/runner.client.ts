// `runAsScript` copies this to where it runs. It runs nowhere else.
import { scriptJobs } from ".";

const main = scriptJobs.get(script)!;
scriptJobs.delete(script);
main(script as LocalScript);
