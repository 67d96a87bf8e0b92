export const skillText = (name: string, fields = "", body = `The rules of ${name}.`) =>
  `---\nname: ${name}\ndescription: Teaches ${name} to an agent. Use it when the request is about that.\n${fields}\n---\n${body}\n`;
