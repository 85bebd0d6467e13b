-- AlterTable
ALTER TABLE "ConfigFile" ADD COLUMN     "copies" TEXT COLLATE "C",
ADD COLUMN     "removals" TEXT COLLATE "C",
ADD COLUMN     "revision" INTEGER;
