import type { PanelSettings } from "../assets.js";
import { clamp, type Size } from "./geometry.js";

const scaleWithScreenSize = 2;
const constantPhysicalSize = 1;
const shrink = 1;
const expand = 2;

/** The screen that a panel which scales with the screen was designed for. */
export function referenceSize(settings: PanelSettings | undefined): Size | undefined {
  return settings?.scaleMode === scaleWithScreenSize ? settings.referenceResolution : undefined;
}

/** Screen pixels to one unit of the panel. The screen's DPI is unknown here, so the fallback DPI stands for it. */
export function panelScale(settings: PanelSettings | undefined, screen: Size): number {
  if (!settings) return 1;
  const scale = modeScale(settings, screen) * settings.scale;
  return Number.isFinite(scale) && scale > 0 ? clamp(scale, 0.01, 100) : 1;
}

function modeScale(settings: PanelSettings, screen: Size): number {
  if (settings.scaleMode === constantPhysicalSize) return settings.fallbackDpi / settings.referenceDpi;
  const reference = referenceSize(settings);
  if (!reference) return 1;
  const [byWidth, byHeight] = [screen.width / reference.width, screen.height / reference.height];
  if (settings.screenMatchMode === expand) return Math.min(byWidth, byHeight);
  if (settings.screenMatchMode === shrink) return Math.max(byWidth, byHeight);
  return byWidth + (byHeight - byWidth) * clamp(settings.match, 0, 1);
}
