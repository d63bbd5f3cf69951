export default async function stopServers() {
  await globalThis.servers?.stop();
}
