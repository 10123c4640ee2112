#!/usr/bin/env node
// The file that the `xmlseal` command starts from.
import './main.js'
