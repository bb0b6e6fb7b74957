export const Badge = () => <b id="ml-2" className={cn("ml-2", "md:ml-4")} />;
