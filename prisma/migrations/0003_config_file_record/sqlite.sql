-- AlterTable
ALTER TABLE "ConfigFile" ADD COLUMN "copies" TEXT;
ALTER TABLE "ConfigFile" ADD COLUMN "removals" TEXT;
ALTER TABLE "ConfigFile" ADD COLUMN "revision" INTEGER;
