import { extname } from 'node:path';

const JPEG = /^\xff\xd8\xff/;
const SIGNATURES: Record<string, RegExp> = {
  '.png': /^\x89PNG[^]*IEND/,
  '.jpg': JPEG,
  '.jpeg': JPEG,
  '.gif': /^GIF8/,
  '.webp': /^RIFF[^]{4}WEBP/,
  // A browser draws nothing without the namespace.
  '.svg': /<svg\s[^>]*xmlns=["']http:\/\/www\.w3\.org\/2000\/svg/,
};

/** Whether `data` is a picture of the format that `name` ends in. */
export function fitsExtension(name: string, data: Buffer): boolean {
  return SIGNATURES[extname(name).toLowerCase()]?.test(data.toString('latin1')) ?? false;
}

/** In pixels. Known only for PNG, which is what plotting libraries write unless told otherwise. */
export function imageSize(data: Buffer): { width?: number; height?: number } {
  return data.length > 24 && data.toString('latin1', 12, 16) === 'IHDR'
    ? { width: data.readUInt32BE(16), height: data.readUInt32BE(20) }
    : {};
}
