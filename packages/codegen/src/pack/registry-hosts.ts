// Where the public MCP registry lets a package be published. A private registry may allow more.
const IMAGE_HOST =
  /^((index\.|registry-1\.)?docker\.io|ghcr\.io|quay\.io|mcr\.microsoft\.com|.+\.pkg\.dev|.+\.azurecr\.io)$/;
const RELEASE =
  /^(www\.)?(github\.com(\/[^/]+){2}\/releases\/download\/[^/]+|gitlab\.com(\/[^/]+)+\/-\/releases\/[^/]+\/downloads)\/[^/]+$/;

export function imageDoubt(image: string): string | undefined {
  // As for Docker, the first part names a host only when it has a dot or a port, or is localhost.
  const host = /^([^/]*[.:][^/]*|localhost)\//.exec(image)?.[1] ?? "docker.io";
  return IMAGE_HOST.test(host)
    ? undefined
    : `The MCP registry takes no image from ${host}. Publish it on docker.io or ghcr.io.`;
}

export function downloadDoubt({ host, pathname, href }: URL): string | undefined {
  return RELEASE.test(host + pathname)
    ? undefined
    : `The MCP registry will refuse ${href}: it takes only GitHub and GitLab releases. Publish the file like https://github.com/USER/REPO/releases/download/TAG/FILE.mcpb.`;
}
