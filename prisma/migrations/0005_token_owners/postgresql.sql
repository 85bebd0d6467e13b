-- AlterTable
ALTER TABLE "ApiToken" ADD COLUMN     "makerId" TEXT COLLATE "C",
ADD COLUMN     "ownerId" TEXT COLLATE "C";

-- AlterTable
ALTER TABLE "User" ADD COLUMN     "passwordChangedAt" BIGINT,
ADD COLUMN     "roleWithdrawnAt" BIGINT;

-- AddForeignKey
ALTER TABLE "ApiToken" ADD CONSTRAINT "ApiToken_ownerId_fkey" FOREIGN KEY ("ownerId") REFERENCES "User"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- Earlier tokens have no owner. Their maker is found by name, through any tokens between. A user or a token that is
-- younger than the token only has the name of its issuer.
WITH RECURSIVE "made" ("name", "createdAt", "makerId") AS (
    SELECT "token"."name", "token"."createdAt", "User"."id"
    FROM "ApiToken" AS "token"
    JOIN "User" ON "User"."username" = "token"."createdBy" AND "User"."createdAt" <= "token"."createdAt"
    UNION
    SELECT "token"."name", "token"."createdAt", "made"."makerId"
    FROM "ApiToken" AS "token"
    JOIN "made" ON 'token:' || "made"."name" = "token"."createdBy" AND "made"."createdAt" <= "token"."createdAt"
)
UPDATE "ApiToken" SET "makerId" = (SELECT "makerId" FROM "made" WHERE "made"."name" = "ApiToken"."name");
