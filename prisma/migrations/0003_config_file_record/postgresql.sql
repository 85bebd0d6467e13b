-- AlterTable
ALTER TABLE "ConfigFile" ADD COLUMN     "removals" TEXT COLLATE "C",
ADD COLUMN     "revision" INTEGER;
