ALTER TABLE `profiles` ADD `counts` text;--> statement-breakpoint
CREATE INDEX `keys_stale` ON `keys` (`profile_id`) WHERE base_stale_from is not null;