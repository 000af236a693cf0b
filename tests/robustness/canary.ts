/**
 * Sound code with a finding, to put in front of unsound code: rules that gave up on the whole file
 * would also never throw.
 */
export const CANARY = `class Bird { wings = 2; }
class Finch extends Bird { song = ""; }
class Crow extends Bird { caw = ""; }
class Gull extends Bird { cry = ""; }
export function call(bird: Bird): string {
  if (bird instanceof Finch) return bird.song; // report: no-instanceof-chain
  if (bird instanceof Crow) return bird.caw;
  if (bird instanceof Gull) return bird.cry;
  return "";
}
`;
