export function newSeed(): number {
  return Math.floor(Math.random() * 2 ** 31);
}
