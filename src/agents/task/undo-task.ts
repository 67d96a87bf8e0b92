export { undo as undoTask } from "../../project/transaction.js";
