-- CreateTable
CREATE TABLE "SeriesChunk" (
    "series" TEXT COLLATE "C" NOT NULL,
    "stepSeconds" INTEGER NOT NULL,
    "start" BIGINT NOT NULL,
    "values" TEXT COLLATE "C" NOT NULL,

    CONSTRAINT "SeriesChunk_pkey" PRIMARY KEY ("series","stepSeconds","start")
);

-- CreateTable
CREATE TABLE "WebhookEvent" (
    "id" TEXT COLLATE "C" NOT NULL,
    "owner" TEXT COLLATE "C" NOT NULL,
    "value" TEXT COLLATE "C" NOT NULL,

    CONSTRAINT "WebhookEvent_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "RaisedAlert" (
    "id" TEXT COLLATE "C" NOT NULL,
    "owner" TEXT COLLATE "C" NOT NULL,
    "value" TEXT COLLATE "C" NOT NULL,

    CONSTRAINT "RaisedAlert_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE INDEX "SeriesChunk_stepSeconds_start_idx" ON "SeriesChunk"("stepSeconds", "start");
