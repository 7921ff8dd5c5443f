// The second extended file system as it lies on a disk, for the driver and the tools. The disk is cut into groups:
//
//   superblock and descriptors (in some groups) | block bitmap | inode bitmap | inode table | data blocks
export * from './bitmap';
export * from './entry';
export * from './group';
export * from './inode';
export * from './superblock';
