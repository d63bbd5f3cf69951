import { basename, dirname } from 'node:path';

const above = dirname(__dirname);

/** The folder that holds xsd/ and examples/, whether this file runs from the source or from dist/. */
export const PACKAGE_ROOT = basename(above) === 'dist' ? dirname(above) : above;
