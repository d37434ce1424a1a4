// Draws pictures for the manual's screenshots, so that they need nobody's photographs.
import sharp from "sharp";

/** The sky's top and bottom, and the nearest ridge. */
const PALETTES = [
  ["#2b3a67", "#ffb37b", "#1b1f3a"],
  ["#5aa0d0", "#e6f3f0", "#17463f"],
  ["#533a71", "#f78c8c", "#22162f"],
  ["#e9a35b", "#fdeccb", "#7a3418"],
  ["#0d1b34", "#4f86a8", "#060d1a"],
  ["#9db8b0", "#f3efe0", "#2d4a3e"],
  ["#c8553d", "#ffd5a0", "#3c1d25"],
];
const RIDGES = 6;

/** A JPEG of hills at a low sun. The same number gives the same picture. */
export function landscape(number, width, height) {
  let seed = 7919 * (number + 3);
  const random = () => {
    seed = (seed * 48271) % 2147483647;
    return seed / 2147483647;
  };
  const [top, bottom, near] = PALETTES[number % PALETTES.length];
  const ridges = Array.from({ length: RIDGES }, (_, i) => {
    const waves = [3, 7, 17, 43, 101].map((frequency) => [frequency * (0.7 + random() * 0.6), random() * 7]);
    const points = Array.from({ length: 301 }, (_, step) => {
      const x = (step / 300) * width;
      const rise = waves.reduce(
        (sum, [frequency, phase]) => sum + Math.sin((x / 1100) * frequency + phase) / frequency,
        0,
      );
      return `${x},${height * (0.46 + 0.085 * i) + rise * (170 - 14 * i)}`;
    });
    const shape = `points="0,${height} ${points.join(" ")} ${width},${height}"`;
    return `<polygon ${shape} fill="${bottom}"/><polygon ${shape} fill="${near}" opacity="${((i + 1) / RIDGES) ** 1.2}"/>`;
  });
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}">
    <linearGradient id="sky" x2="0" y2="1"><stop stop-color="${top}"/><stop offset="0.55" stop-color="${bottom}"/></linearGradient>
    <rect width="100%" height="100%" fill="url(#sky)"/>
    <circle cx="${width * (0.2 + random() * 0.6)}" cy="${height * 0.33}" r="${height * 0.06}" fill="#fff8e8" opacity="0.9"/>${ridges.join("")}</svg>`;
  return sharp(Buffer.from(svg)).jpeg({ quality: 90 }).toBuffer();
}
