export { folderResolver } from './resolvers/folder-resolver.js'
