// Finds a Chromium for the tests and screenshots: the one in CHROMIUM, one that is installed, or one from npm.

import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { brotliDecompressSync } from 'node:zlib';
import { chromium, type Browser, type LaunchOptions } from 'playwright-core';
import { findOnPath, run, ScriptError } from '../support/processes';
import { cachedPackage } from './cache';

const PACKAGED_VERSION = '147.0.0';
const CHROME_ON_MACOS = '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome';

/** The page may reach nothing but the editor's server. */
const ARGUMENTS = ['--disable-gpu', '--disable-quic', '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1'];

/** Installs one if need be. */
export function findBrowser(): LaunchOptions {
  const named = process.env.CHROMIUM;
  if (named === 'packaged') return packagedBrowser();
  const installed = findOnPath('chromium', 'chromium-browser', 'google-chrome');
  const executablePath = named ?? installed ?? [CHROME_ON_MACOS].find((file) => existsSync(file));
  return executablePath === undefined ? packagedBrowser() : { executablePath };
}

export function launchBrowser(): Promise<Browser> {
  return chromium.launch({ ...findBrowser(), args: ARGUMENTS });
}

function packagedBrowser(): LaunchOptions {
  if (process.platform !== 'linux' || process.arch !== 'x64') {
    throw new ScriptError('No Chromium was found. Install one, or put its path in CHROMIUM.');
  }
  const folder = path.join(cachedPackage('@sparticuz/chromium', PACKAGED_VERSION, unpack), 'unpacked');
  const fonts = path.join(folder, 'fonts.conf');
  const env = { ...process.env, LD_LIBRARY_PATH: path.join(folder, 'lib'), FONTCONFIG_FILE: fonts };
  return { executablePath: path.join(folder, 'chromium'), env };
}

/** The package holds the browser, and the libraries and fonts that a bare machine lacks, each compressed. */
function unpack(home: string): void {
  const folder = path.join(home, 'unpacked');
  const contentsOf = (name: string): Buffer => brotliDecompressSync(readFileSync(path.join(home, 'bin', `${name}.br`)));
  mkdirSync(folder);
  writeFileSync(path.join(folder, 'chromium'), contentsOf('chromium'), { mode: 0o755 });
  for (const archive of ['al2023.tar', 'swiftshader.tar', 'fonts.tar']) {
    run('tar', ['-xf', '-'], { cwd: folder, input: contentsOf(archive), stdio: ['pipe', 2, 2] });
  }
  const places = '<dir prefix="relative">fonts</dir><cachedir prefix="xdg">fontconfig</cachedir>';
  const systemFonts = '<include ignore_missing="yes">/etc/fonts/fonts.conf</include>';
  writeFileSync(path.join(folder, 'fonts.conf'), `<fontconfig>${systemFonts}${places}</fontconfig>\n`);
}
