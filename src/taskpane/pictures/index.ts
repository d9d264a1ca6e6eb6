export { LeadPicture } from "./lead-picture";
