/** Fails the process with the problems that a command returns, or with what it throws. */
export async function runCommand(command: () => Promise<string[]>): Promise<void> {
  const problems = await command().catch((error: Error) => [error.message])
  for (const problem of problems) console.error(`✗ ${problem}`)
  if (problems.length > 0) process.exitCode = 1
}
