CREATE TABLE "localeops"."texts" (
	"profile_id" text collate "C" NOT NULL,
	"id" text collate "C" NOT NULL,
	"syntax" text collate "C" NOT NULL,
	"source" text collate "C" NOT NULL,
	"value" text collate "C",
	"status" text collate "C" NOT NULL,
	"author" text collate "C",
	"reason" text collate "C",
	"accepted_as" text collate "C",
	"created_at" bigint NOT NULL,
	"expires_at" bigint,
	"rowid" bigint PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "localeops"."texts_rowid_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1)
);
--> statement-breakpoint
ALTER TABLE "localeops"."texts" ADD CONSTRAINT "texts_profile_id_profiles_id_fk" FOREIGN KEY ("profile_id") REFERENCES "localeops"."profiles"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
CREATE UNIQUE INDEX "texts_identity" ON "localeops"."texts" USING btree ("profile_id","id");--> statement-breakpoint
CREATE INDEX "texts_status" ON "localeops"."texts" USING btree ("profile_id","status");