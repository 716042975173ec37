CREATE TABLE `texts` (
	`profile_id` text NOT NULL,
	`id` text NOT NULL,
	`syntax` text NOT NULL,
	`source` text NOT NULL,
	`value` text,
	`status` text NOT NULL,
	`author` text,
	`reason` text,
	`accepted_as` text,
	`created_at` integer NOT NULL,
	`expires_at` integer,
	PRIMARY KEY(`profile_id`, `id`),
	FOREIGN KEY (`profile_id`) REFERENCES `profiles`(`id`) ON UPDATE no action ON DELETE cascade
);
--> statement-breakpoint
CREATE INDEX `texts_status` ON `texts` (`profile_id`,`status`);