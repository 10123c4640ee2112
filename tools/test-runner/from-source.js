// Lets Node run the packages' TypeScript sources: node --conditions=@xmlseal/source --import THIS_FILE
import { register } from 'node:module'

register('./eager-modules.js', import.meta.url)
await import('tsx')
